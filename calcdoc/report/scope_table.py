"""The Nachweisumfang as it is printed: piles with the same finding share a row."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..blocks.scope import Finding
from ..geotech.standards import TABLES, VALUES
from ..language.steps import Check
from ..language.units import unit
from ..language.values import Quantity


@dataclass(frozen=True)
class ScopeRow:
    limit_state: str
    status: str
    piles: list[str]  # empty if the row holds for all
    reason: str
    fails: bool
    checks: list[int]  # the number of each block's first verification


@dataclass(frozen=True)
class UnconfirmedValue:
    meaning: str
    symbol: str
    value: str
    source: str


def scope_rows(findings: list[Finding], numbers: Mapping[Check, int]) -> list[ScopeRow]:
    alike: dict[tuple[str, str, str, tuple[Check, ...]], list[str]] = {}
    for found in findings:
        alike.setdefault((found.limit_state, found.status, found.reason, found.checks), []).append(found.block)
    everyone, rows = len({found.block for found in findings}), []
    for (state, status, reason, checks), piles in alike.items():
        ranked = sorted(checks, key=lambda one: (one.passed is not False, not one.is_verification, not one.limit_state))
        first = {check.block or check.title: numbers[check] for check in reversed(ranked)}
        fails = any(check.passed is False for check in checks)
        rows.append(ScopeRow(state, status, piles * (len(piles) < everyone), reason, fails, sorted(first.values())))
    return rows


def unconfirmed_values(keys: list[str]) -> list[UnconfirmedValue]:
    found = []
    for key in keys:
        if key in TABLES:
            found.append(UnconfirmedValue(f"Erfahrungswerte „{key}“", "", "", TABLES[key].source))
            continue
        entry = VALUES[key]
        value = str(Quantity(entry.value(), unit(entry.unit), entry.digits[0])) if entry.digits else ""
        found.append(UnconfirmedValue(entry.meaning, entry.symbol * bool(value), value, entry.source))
    return found
