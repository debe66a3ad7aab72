"""Maps between orders."""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from dilator import _core
from dilator._element import Element
from dilator._pictures import Picture

if TYPE_CHECKING:
    from dilator._order import Order


class Morphism:
    """A quasi embedding of `source` into `target`. Call it on an element, or on its text."""

    def __init__(self, native: _core.Morphism, source: Order, target: Order) -> None:
        self._native = native
        self.source = source
        self.target = target

    def __call__(self, element: object) -> Element:
        return self.target._adopt(self._native.image(self.source._element(element)))

    def __repr__(self) -> str:
        return f"<Morphism from {self.source} to {self.target}>"


class Transfer:
    """The quasi embedding of a linear order into its partial counterpart (Theorem 4.2)."""

    def __init__(self, native: _core.Transfer, source: Order, own_target: _core.Order,
                 target: Order) -> None:
        self._native = native
        self._own_target = own_target
        self.source = source
        self.target = target

    def __call__(self, element: object) -> Element:
        image = self._native.image(self.source._element(element))
        return self.target._adopt(_carried(image, self._own_target, self.target._native))

    def inverse(self, element: object) -> Element | None:
        """The preimage of an element of the target, if it has one."""
        image = _carried(self.target._element(element), self.target._native, self._own_target)
        preimage = self._native.preimage(image)
        return None if preimage is None else self.source._adopt(preimage)

    def draw(self, elements: Iterable[object]) -> Picture:
        """Elements of the source in ascending order, beside the Hasse diagram of their images."""
        return Picture(self._native.draw(self.source._elements(elements)))

    def __repr__(self) -> str:
        return f"<Transfer from {self.source} to {self.target}>"


def _carried(element: Element, source: _core.Order, target: _core.Order) -> Element:
    """Takes an element across, where the user had made the counterpart before the transfer did."""
    return element if source is target else target.read(source.print(element, 0).encode(), 0)
