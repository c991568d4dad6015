"""Terms as text, so that a step reports the very formula that was checked."""

from rocover_checks.proofs.kernel.terms import Term

_INFIX = {
    "=>": (" ⇒ ", 0),
    "or": (" or ", 1),
    "and": (" and ", 2),
    "=": (" = ", 3),
    "<=": (" ≤ ", 3),
    "<": (" < ", 3),
    "+": (" + ", 4),
    "-": (" − ", 4),
    "*": ("·", 5),
    "/": ("/", 5),
}
_BINDERS = {"sum": "Σ", "product": "Π", "mean": "E"}
_FUNCTIONS = {"ite": "if", "so_far": "partial"}


def show(a: Term, context: int = 0) -> str:
    """``a``, in brackets if it binds less tightly than ``context``."""
    text, strength = _render(a)
    return f"({text})" if strength < context else text


def _render(a: Term) -> tuple[str, int]:
    if a.op == "variable":
        return a.name, 6
    if a.op == "number":
        plain = a.value >= 0 and a.value.denominator == 1
        return str(a.value).replace("-", "−"), 6 if plain else 4
    if a.op in _BINDERS:
        return f"{_BINDERS[a.op]}_{a.axes[0].name}[{show(a.args[0])}]", 6
    if a.op == "-" and len(a.args) == 1:
        return f"−{show(a.args[0], 5)}", 4
    if a.op in _INFIX:
        sign, strength = _INFIX[a.op]
        head = show(a.args[0], strength + (a.op == "=>"))
        return sign.join([head, *(show(arg, strength + 1) for arg in a.args[1:])]), strength
    return f"{_FUNCTIONS.get(a.op, a.op)}({', '.join(map(show, a.args))})", 6
