"""The checker."""
import html
import os
import re
from dataclasses import dataclass
from typing import Literal

from dilator._errors import Error, natural, reading_text
from dilator._session import session, text_of

Verdict = Literal["holds", "untested", "broken", "not claimed"]

_COLOURS: dict[Verdict, str] = {"holds": "#2e8540", "untested": "#b07d12", "broken": "#d32f2f",
                                "not claimed": "#b07d12"}
_LONGEST_TIMEOUT = 1e6


@dataclass(frozen=True)
class Law:
    """A law, with a smallest counterexample if there is one.

    Each of `commands` has arguments for the driver that show the counterexample.
    """

    law: str
    verdict: Verdict
    instances: int
    counterexample: str
    commands: list[list[str]]


@dataclass(frozen=True, repr=False)
class Report:
    """What `check` has found. It is true if it has `passed`. A notebook shows it as a table."""

    laws: tuple[Law, ...]
    bounds: str

    @property
    def broken(self) -> list[Law]:
        return [law for law in self.laws if law.verdict == "broken"]

    @property
    def passed(self) -> bool:
        """Whether no law is broken. That is evidence up to `bounds`, and no proof."""
        return not self.broken

    def __bool__(self) -> bool:
        return self.passed

    def _conclusion(self) -> str:
        if self.passed:
            return "No law is broken within these bounds. That is evidence, and no proof."
        return "A law is broken."

    def __repr__(self) -> str:
        lines = []
        for law in self.laws:
            lines.append(f"{law.verdict:12}{law.law:28}{law.instances:9} tried")
            if law.counterexample:
                lines.append(f"    {law.counterexample}")
        return "\n".join([*lines, f"Bounds: {self.bounds}.", self._conclusion()])

    def _repr_html_(self) -> str:
        left = 'style="text-align: left"'
        rows = [f"<tr><th {left}>Law</th><th {left}>Verdict</th><th>Tried</th>"
                f"<th {left}>Counterexample</th></tr>"]
        for law in self.laws:
            witness = re.sub("`([^`]*)`", r"<code>\1</code>", html.escape(law.counterexample))
            rows.append(f"<tr><td {left}>{html.escape(law.law)}</td>"
                        f'<td {left}><b style="color: {_COLOURS[law.verdict]}">{law.verdict}</b>'
                        f"</td><td>{law.instances:,}</td><td {left}>{witness}</td></tr>")
        return (f"<table>{''.join(rows)}</table>"
                f"<p>Bounds: {html.escape(self.bounds)}.<br><b>{self._conclusion()}</b></p>")


def check(expression: object, *, points: int | None = None, size: int | None = None,
          elements: int | None = None, rounds: int | None = None, random_size: int | None = None,
          seed: int | None = None, shard: tuple[int, int] = (1, 1), jobs: int | None = None,
          timeout: float = 5, isolate: bool = True) -> Report:
    """Tests a dilator or an order against the laws. The options are those of `dilator check`.

    X runs through the orders with up to `points` points. Over each, elements are listed up to
    `size` while there are at most `elements`; then come `rounds` rounds with random ones of up to
    about `random_size`. `shard=(i, n)` does the i-th of n parts of that.

    The work runs in `jobs` processes, by default one for each core, and a plugin that crashes or
    takes `timeout` seconds raises PluginError. With `isolate=False` it runs in this process, where
    a debugger can see a plugin's exception.
    """
    if not 1 <= shard[0] <= shard[1]:
        raise Error("shard must be (i, n) with 1 <= i <= n")
    if not 0 < timeout <= _LONGEST_TIMEOUT:
        raise Error(f"timeout must be positive, and at most {_LONGEST_TIMEOUT:.0f} seconds")
    given = {"points": points, "size": size, "elements": elements, "rounds": rounds,
             "random_size": random_size, "seed": seed, "shard": shard[0] - 1, "shards": shard[1],
             "jobs": jobs or os.cpu_count(), "patience": max(1, round(1000 * timeout))}
    options = {name: natural(value, name, 64 if name == "seed" else 32)
               for name, value in given.items() if value is not None}
    options["isolate"] = bool(isolate)
    registry = session().now.registry
    laws, bounds = reading_text(text_of(expression), lambda text: registry.check(text, options))
    verdicts = list(_COLOURS)
    return Report(tuple(Law(law, verdicts[verdict], instances, counterexample, commands)
                        for law, verdict, instances, counterexample, commands in laws), bounds)
