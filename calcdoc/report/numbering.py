"""Numbers for headings, figures and tables, in the order in which they are printed."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Target:
    kind: str  # heading, figure or table
    number: str

    @property
    def id(self) -> str:
        return f"{self.kind}-{self.number}"


@dataclass
class Numbering:
    labels: dict[str, Target] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)
    _open: list[tuple[int, int]] = field(default_factory=list)  # level as typed, and count

    def heading(self, level: int, label: str) -> Target:
        """A skipped level makes no 0 in the number: the depth is that of the nesting."""
        count = 0
        while self._open and self._open[-1][0] >= level:
            count = self._open.pop()[1]
        self._open.append((level, count + 1))
        return self._labelled(Target("heading", ".".join(str(count) for _, count in self._open)), [label])

    def next(self, kind: str, labels: Iterable[str]) -> Target:
        self._counts[kind] += 1
        return self._labelled(Target(kind, str(self._counts[kind])), labels)

    def _labelled(self, target: Target, labels: Iterable[str]) -> Target:
        self.labels.update((label, target) for label in labels if label)
        return target
