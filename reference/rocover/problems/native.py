"""What the paper's four problems share: they are values, described by their native JSON fields."""

from abc import abstractmethod
from collections.abc import Iterable

from rocover.errors import InputError
from rocover.problems.base import ProblemBase


class ElementError(InputError):
    """A fault in one element. A reader turns ``element`` into a place in its file."""

    element = 0


class NativeProblem(ProblemBase):
    """A problem whose constructor takes the fields of its native JSON object."""

    @abstractmethod
    def fields(self) -> dict[str, object]:
        """The constructor's arguments as JSON values, names aside."""

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, NativeProblem)
            and type(other) is type(self)
            and (other.names, other.fields()) == (self.names, self.fields())
        )

    def __hash__(self) -> int:
        return hash((self.kind, self.costs, self.size))

    def __repr__(self) -> str:
        fields = ", ".join(f"{key}={value!r}" for key, value in self.fields().items())
        return f"{type(self).__name__}({fields})"

    def _indices(self, element: int, resources: Iterable[int]) -> tuple[int, ...]:
        """The resources that ``element`` lists, checked and sorted."""
        listed, count = tuple(resources), len(self.costs)
        for i in listed:
            if type(i) is not int or not 0 <= i < count:
                raise self._fault(
                    element, f"lists resource {i!r:.40}, but there are {count}, numbered from 0"
                )
        if len(set(listed)) < len(listed):
            ordered = sorted(listed)
            twice = next(i for k, i in enumerate(ordered) if i == ordered[k + 1])
            raise self._fault(element, f"lists resource {twice} twice")
        return tuple(sorted(listed))

    def _one_for_each_resource(self, element: int, count: int) -> None:
        if count != len(self.costs):
            raise self._fault(
                element, f"has {count} entries, but there are {len(self.costs)} resources"
            )

    def _unsatisfiable(self, element: int, reason: str) -> InputError:
        return self._fault(element, f"cannot be satisfied: {reason}")

    def _fault(self, element: int, cause: str) -> InputError:
        error = ElementError(f"{self.names.element(element)} {cause}")
        error.element = element
        return error
