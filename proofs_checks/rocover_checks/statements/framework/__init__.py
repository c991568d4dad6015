"""§4.1, §4.2 and §5.2: the augmentation cost and one step of the algorithm."""
