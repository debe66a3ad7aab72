"""Pictures, which Graphviz lays out."""
import base64
import os
import subprocess
import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from dilator._errors import Error, choice

_MOST_LINES = 5000


@dataclass(frozen=True, repr=False)
class Picture:
    """A picture in the DOT language. A notebook shows it as SVG."""

    dot: str

    def svg(self) -> str:
        """The picture as SVG. This needs Graphviz's `dot`."""
        return self._rendered("svg").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a .dot, .svg, .png or .pdf file."""
        suffix = Path(path).suffix.lower()
        choice(suffix, "the file's suffix", (".dot", ".gv", ".svg", ".png", ".pdf"))
        is_text = suffix in (".dot", ".gv")
        Path(path).write_bytes(self.dot.encode() if is_text else self._rendered(suffix[1:]))

    def _rendered(self, form: str) -> bytes:
        if self.dot.count("\n") > _MOST_LINES:
            raise Error(f"with over {_MOST_LINES} boxes and edges this picture is too large to lay "
                        "out here; save it as a .dot file and run Graphviz on that")
        try:
            done = subprocess.run(["dot", f"-T{form}", f"-Gdpi={144 if form == 'png' else 72}"],
                                  input=self.dot.encode(), capture_output=True)
        except FileNotFoundError:
            raise Error("cannot find `dot`; install graphviz, or save a .dot file") from None
        if done.returncode != 0 or not done.stdout:
            raise Error(f"Graphviz's `dot` has failed: {done.stderr.decode(errors='replace')}")
        return done.stdout

    def __repr__(self) -> str:
        return "<Picture; see its dot, svg() and save()>"

    def _repr_svg_(self) -> str | None:
        return self._element

    def _repr_html_(self) -> str | None:
        """The same as an image, since nbconvert 6 strips the drawing from a bare SVG."""
        if self._element is None:
            return None
        encoded = base64.b64encode(self._element.encode()).decode()
        return f'<img alt="a picture" src="data:image/svg+xml;base64,{encoded}">'

    @cached_property
    def _element(self) -> str | None:
        try:
            # A page has no room for the declarations that come before the element.
            return "".join(self.svg().partition("<svg")[1:])
        except Error as error:
            warnings.warn(str(error))
            return None
