"""The termination test."""
from __future__ import annotations

from typing import TYPE_CHECKING

from dilator import _core
from dilator._errors import natural

if TYPE_CHECKING:
    from dilator._order import Order


class GoodPairFinder:
    """A sequence of elements that tells when one is above an earlier one.

    In a well partial order, that happens in every infinite sequence.
    """

    def __init__(self, order: Order) -> None:
        self.order = order
        self._native = _core.GoodPairFinder(order._native)

    def add(self, element: object) -> tuple[int, int] | None:
        """Appends the element. Returns the first index of one below it and its own, or None."""
        return self._native.add(self.order._element(element))

    def truncate(self, length: int) -> None:
        """Drops all but that many elements, for a search that backtracks."""
        self._native.truncate(natural(length, "length", 64))

    def pop(self) -> None:
        """Drops the last element."""
        if not self:
            raise IndexError("pop from an empty sequence")
        self.truncate(len(self) - 1)

    def __len__(self) -> int:
        return self._native.size()
