"""Terms with variables."""
from dilator import _core
from dilator._errors import natural, reading_text
from dilator._explanation import RELATIONS, Explanation, Relation, explanation_of
from dilator._notation import Notation, notation_number
from dilator._terms import shared_term


class OpenTerms:
    """Compares terms with variables, such as the sides of a rewrite rule.

    A term is a text, or is made of Python values with a str for a variable.
    """

    def __init__(self, native: _core.OpenTerms) -> None:
        self._native = native

    def compare(self, a: object, b: object, notation: Notation = "text") -> Relation:
        """One of "<", "=" and ">" if it holds under every substitution, and otherwise "||"."""
        return RELATIONS[self._native.compare(self._term(a, notation), self._term(b, notation))]

    def explain(self, a: object, b: object, depth: int = 12,
                notation: Notation = "text") -> Explanation:
        """Derives the verdict. Texts are read, and steps written, in the notation."""
        given = "text" if notation == "latex" else notation
        return explanation_of(self._native.explain(
            self._term(a, given), self._term(b, given), natural(depth, "depth"),
            notation_number(notation)))

    def _term(self, term: object, notation: str) -> _core.Element:
        if isinstance(term, str):
            number = notation_number(notation)
            return reading_text(term, lambda text: self._native.read(text, number))
        return self._native.build(shared_term(term))
