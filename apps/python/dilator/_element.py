"""The elements of an order."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from dilator import _core
from dilator._errors import natural
from dilator._notation import Notation, Printable, notation_number
from dilator._ordinal import Ordinal
from dilator._pictures import Picture
from dilator._terms import unpacked

if TYPE_CHECKING:
    from dilator._order import Order


class Element(_core.Element, Printable):
    """An element of `order`, which it keeps alive.

    Elements of one order have `<`, `<=`, `==` and a hash. In a partial order, neither of two may be
    below the other. `f"{element:latex}"` takes the name of any notation.
    """

    __slots__ = ("order",)
    order: Order

    def text(self, notation: Notation = "text") -> str:
        """The element as a term."""
        return self.order._native.print(self, notation_number(notation))

    def unpack(self) -> Any:
        """The outermost layer, as ints, tuples, lists and Terms, down to elements of this order.

        Calling the order on the result gives the element back.
        """
        return unpacked(self.order._native.inspect(self), self.order._adopt)

    @property
    def ordinal(self) -> Ordinal:
        """The order type of the elements below this one."""
        return Ordinal(self.order._ordinals.ordinal_of(self))

    def explain_ordinal(self, depth: int = 12, notation: Notation = "text") -> list[str]:
        """Lines that say how `ordinal` comes about."""
        return self.order._ordinals.explain(self, natural(depth, "depth"),
                                            notation_number(notation))

    def fundamental(self, n: int) -> Element:
        """The member n of the fundamental sequence of a limit, as an element."""
        return self.order.element_at(self.ordinal.fundamental(n))

    @property
    def support(self) -> list[Element]:
        """For an order from `Expression.over`: the points, ascending if they are linear."""
        argument = self.order._needed_argument()
        return [argument._adopt(point) for point in self.order._native.support(self)]

    def normal_form(self) -> NormalForm:
        """For an order from `Expression.over`: the support and the shape of Lemma 2.2."""
        return self.order._normal_form(self)

    def transfer(self) -> Element:
        """The image in the partial counterpart of the order."""
        return self.order.transfer(self)

    def draw(self) -> Picture:
        """The term as a tree."""
        return Picture(self.order._native.draw_term(self))

    def __le__(self, other: Element) -> bool:
        if not isinstance(other, Element):
            return NotImplemented
        return self.order._native.less_equal(self, other)

    def __lt__(self, other: Element) -> bool:
        if not isinstance(other, Element):
            return NotImplemented
        return self != other and self.order._native.less_equal(self, other)

    def __copy__(self) -> Element:
        return self

    def __deepcopy__(self, memo: object) -> Element:
        return self

    def __reduce__(self) -> tuple[Order, tuple[str]]:
        return self.order, (self.text(),)


_core.make_elements_of(Element)


class NormalForm(NamedTuple):
    """An element of D(X) as its support, and a shape in which i stands for support[i]."""

    support: list[Element]
    shape: Element
