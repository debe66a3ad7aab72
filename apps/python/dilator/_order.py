"""Orders."""
from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from dilator import _core
from dilator._element import Element, NormalForm
from dilator._errors import Error, LimitError, NotKnownError, encoded, natural, reading_text
from dilator._explanation import RELATIONS, Explanation, Relation, explanation_of
from dilator._good_pairs import GoodPairFinder
from dilator._maps import Morphism, Transfer
from dilator._notation import Notation, notation_number, number_of
from dilator._open_terms import OpenTerms
from dilator._ordinal import Ordinal
from dilator._pictures import Picture
from dilator._session import READINGS, Reading, Snapshot, session, text_of
from dilator._terms import shared_term


class Order:
    """A linear or partial order. Make one with `dilator.order`, and call it to get an element.

    Where a method wants an element, it takes anything that the order can be called on. `argument`
    is the X of an order that comes from `Expression.over`, and otherwise None.
    """

    def __init__(self, native: _core.Order, text: str, snapshot: Snapshot,
                 argument: Order | None = None) -> None:
        self._native = native
        self._snapshot = snapshot
        self.__dilator_text__ = text
        self.argument = argument
        self.reading: Reading = READINGS[native.reading()]

    def __call__(self, term: object, notation: Notation = "text") -> Element:
        """The element for a text in that notation, or for a term made of Python values.

        Such a term consists of ints, tuples, lists, sets, Terms, elements, and instances of classes
        from `@dilator.define`. A collapse around one of them may be left out.
        """
        if not isinstance(term, str):
            return self._adopt(self._native.build(shared_term(term)))
        number = notation_number(notation)
        return self._adopt(reading_text(term, lambda text: self._native.read(text, number)))

    def compare(self, a: object, b: object) -> Relation:
        """One of "<", "=" and ">", or "||" if neither is below the other."""
        return RELATIONS[self._native.compare(self._element(a), self._element(b))]

    def explain(self, a: object, b: object, depth: int = 12,
                notation: Notation = "text") -> Explanation:
        """Derives the comparison from the clauses of the definitions, down to that depth."""
        return explanation_of(self._native.explain(
            self._element(a), self._element(b), natural(depth, "depth"), notation_number(notation)))

    def sort(self, elements: Iterable[object]) -> list[Element]:
        """Elements of a linear order, ascending and with repeats. It is faster than sorted()."""
        given = tuple(_no_text(elements))
        ascending = self._native.sort(given)
        return self.sort(self._elements(given)) if ascending is None else ascending

    def enumerate(self, size: int) -> list[Element]:
        """All elements up to the size: ascending if the order is linear, and else by size."""
        return [self._adopt(each) for each in self._native.enumerate(natural(size, "size"))]

    def count(self, size: int) -> dict[int, int]:
        """The number of elements of each size from 1 to `size`."""
        return dict(enumerate(map(number_of, self._native.count(natural(size, "size"))), start=1))

    def sample(self, size: int, seed: int = 1) -> Element:
        """A random element of about that size, the same for the same seed."""
        return self._adopt(self._native.sample(natural(size, "size"), natural(seed, "seed", 64)))

    def good_pair(self, elements: Iterable[object]) -> tuple[int, int] | None:
        """The least j, and then i, with i < j and elements[i] <= elements[j], as (i, j).

        It reads no further than j, so the elements may be endless.
        """
        return next(filter(None, map(GoodPairFinder(self).add, _no_text(elements))), None)

    def with_variables(self, *names: str) -> OpenTerms:
        """For an order from bh, kruskal or fix: its terms with these names as variables."""
        return OpenTerms(self._native.with_variables([encoded(name) for name in names]))

    @property
    def order_type(self) -> Ordinal:
        """The order type, or for a partial order the maximal one. It may raise NotKnownError."""
        if self.reading == "linear":
            return Ordinal(self._ordinals.order_type())
        exact, bound, source = _core.order_type(self._expression())
        if exact is None:
            raise NotKnownError(f"the maximal order type of {self} is not known; by the transfer "
                                f"from {source} it is at least {Ordinal(bound)}")
        return Ordinal(exact)

    @property
    def lower_bound(self) -> Ordinal:
        """`order_type` if that is known, and else the bound for it that a transfer yields."""
        if self.reading == "linear":
            return self.order_type
        exact, bound, _ = _core.order_type(self._expression())
        return Ordinal(bound if exact is None else exact)

    def explain_type(self, depth: int = 12, notation: Notation = "text") -> list[str]:
        """Lines that say how `order_type` comes about."""
        return _core.explain_type(self._expression(), natural(depth, "depth"),
                                  notation_number(notation))

    def element_at(self, ordinal: Ordinal | int | str) -> Element:
        """The element whose `ordinal` is this one."""
        return self._adopt(self._ordinals.element_for(Ordinal(ordinal)._value))

    @cached_property
    def transfer(self) -> Transfer:
        """The map into the partial counterpart, by ν and ν⁺."""
        native = self._native.transfer()
        text = f"the counterpart of {self}"
        with suppress(Error):  # the order of a shape has no expression
            text = self._expression().describe()[2] or text
        own = native.target()
        target = shared(self._snapshot, text, "partial", self.argument, lambda: own)
        return Transfer(native, self, own, target)

    def isomorphism(self, target: object) -> Morphism:
        """The canonical isomorphism that the plugins' presentations give (Proposition 2.13)."""
        other = order(target)
        return Morphism(_core.isomorphism(self._native, other._native), self, other)

    def morphism(self, target: object, values: Mapping[Any, Any] | str) -> Morphism:
        """The map with these values, given as a dict or as "0->1, 1->3". It must be a morphism."""
        other = order(target)
        if not isinstance(values, str):
            values = ", ".join(f"{self._element(a)}->{other._element(b)}"
                               for a, b in values.items())
        native = reading_text(
            values, lambda text: _core.parse_morphism(self._native, other._native, text))
        return Morphism(native, self, other)

    def draw_embedding(self, a: object, b: object) -> Picture:
        """In a partial order: which subterm of the smaller element goes where in the larger."""
        return Picture(self._native.draw_embedding(self._element(a), self._element(b)))

    def draw_hasse(self, elements: Iterable[object]) -> Picture:
        """The Hasse diagram of the elements."""
        return Picture(self._native.draw_hasse(self._elements(elements)))

    def __contains__(self, term: object) -> bool:
        try:
            self(term)
        except Error as error:
            if type(error) is not Error:
                raise
            return False
        return True

    def __str__(self) -> str:
        return self.__dilator_text__

    def __repr__(self) -> str:
        return f"<{self.reading} order {self}>"

    def __deepcopy__(self, memo: object) -> Order:
        return self

    def __reduce__(self) -> tuple[Callable[[str, Reading], Order], tuple[str, Reading]]:
        return order, (str(self), self.reading)

    def _adopt(self, element: Element) -> Element:
        element.order = self
        return element

    def _element(self, term: object) -> Element:
        return term if isinstance(term, Element) else self(term)

    def _elements(self, terms: Iterable[object]) -> list[Element]:
        return [self._element(term) for term in _no_text(terms)]

    def _expression(self) -> _core.Expression:
        return self._snapshot.parse(str(self), self.reading)

    def _normal_form(self, element: Element) -> NormalForm:
        argument = self._needed_argument()
        points, native, shape = self._native.normal_form(element)
        shapes = applied(native, f"the shapes of {self}", "a support's numerals", self._snapshot)
        return NormalForm([argument._adopt(point) for point in points], shapes._adopt(shape))

    def _needed_argument(self) -> Order:
        if self.argument is None:
            raise Error(f"{self} was not made as D(X), so its points are not known; "
                        "make it with dilator.expression(D).over(X)")
        return self.argument

    @cached_property
    def _ordinals(self) -> _core.Ordinals:
        return _core.ordinals_of(self._native)


def _no_text(elements: Iterable[object]) -> Iterable[object]:
    if isinstance(elements, str):
        raise TypeError("expected several elements, not one str")
    return elements


def canonical(expression: _core.Expression, given: str) -> str:
    try:
        return expression.text()
    except LimitError:
        return given


def applied(native: _core.Order, text: str, points: str, snapshot: Snapshot) -> Order:
    """An order D(X) that the library has made together with its X."""
    argument = native.argument()
    x = None if argument is None else Order(argument, points, snapshot)
    return Order(native, text, snapshot, x)


def shared(snapshot: Snapshot, text: str, reading: Reading, argument: Order | None,
           make: Callable[[], _core.Order]) -> Order:
    """The order that is alive already for this text, or else a new one."""
    key = (text, reading, id(argument))
    found: Order | None = snapshot.orders.get(key)
    if found is None:
        found = snapshot.orders.setdefault(key, Order(make(), text, snapshot, argument))
    return found


def order(expression: object, reading: Reading | None = None) -> Order:
    """The order for an expression or its text, such as "bh(Seq)(0)".

    With no reading given, it is linear unless a part has only a partial one. The same expression
    gives the same order, until a definition, a plugin or a limit is added or changed.
    """
    if isinstance(expression, Order) and reading in (None, expression.reading):
        return expression
    snapshot = expression._snapshot if isinstance(expression, Order) else session().now
    text = text_of(expression)
    parsed = snapshot.parse(text, reading)
    for warning in parsed.warnings():
        warnings.warn(warning, stacklevel=2)
    return shared(snapshot, canonical(parsed, text), READINGS[parsed.reading()], None, parsed.order)
