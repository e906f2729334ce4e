"""Running a case from top to bottom."""

from __future__ import annotations

from contextlib import suppress

from ..language import limits
from ..language.diagnostics import AlreadyReported, CaseError, Span, TooMuchWork
from ..language.document import Fence, split_document
from ..language.files import Files
from ..language.front_matter import split_front_matter
from ..language.lines import split_lines
from ..language.names import canonical, is_name, keyword
from ..language.numbers import SIGNIFICANT
from ..language.prose import read_prose
from ..language.steps import Row, run_line
from ..sheet.inputs import read_block
from ..sheet.norms import Norms
from ..sheet.sheet import Context
from ..sheet.solving import Block, solve
from .calculation import Calculation, Item, Lines, Listing
from .nachweisumfang import Statements
from .named_factors import NamedFactors
from .registry import CALC, INCLUDE, NAMES, find_block
from .schedule import Schedule
from .scope import release_suppliers, scope_of


def calculate_case(name: str, files: Files) -> Calculation:
    calculation = Calculation(name, files)
    runner = _Runner(calculation)
    calculation.log.gives_up = True
    with suppress(TooMuchWork), calculation.log.catching():
        source = files.source(name)
        if not source.text.strip():
            raise CaseError("the case is empty", source.whole(), "`calcdoc new` starts one from an example")
        calculation.front, body = split_front_matter(source, calculation.log)
        before = SIGNIFICANT.set(calculation.front.digits)
        try:
            runner.run(body, (name,))
        finally:
            SIGNIFICANT.reset(before)
        if not calculation.log.failures:
            release_suppliers(calculation.sheets)
            calculation.findings = scope_of(calculation.sheets, calculation.checks, runner.said)
    calculation.log.gives_up = False
    # A part that was dropped must never leave a case that passes.
    assert not calculation.log.failures or any(entry.severity == "error" for entry in calculation.log.entries)
    runner.warn_of_unconfirmed()
    return calculation


class _Runner:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.scope, self.log, self.files = calculation.scope, calculation.log, calculation.files
        self.norms, self.factors = Norms(), NamedFactors(self.scope)
        calculation.unconfirmed_factors = self.factors.unconfirmed
        self.said: list[Statements] = []
        self.placed = 0  # so many entries of the log

    def place_warnings(self, item: Item) -> None:
        self.calculation.places |= {entry: item for entry in self.log.entries[self.placed :] if entry.topic}
        self.placed = len(self.log.entries)

    def add(self, item: Item) -> None:
        self.calculation.items.append(item)
        self.place_warnings(item)

    def warn_of_unconfirmed(self) -> None:
        if keys := self.calculation.unconfirmed:
            first = next((sheet for sheet in self.calculation.sheets if sheet.standards.unconfirmed), None)
            message = f"this case uses values of the standards that no source has confirmed: {'; '.join(keys)}"
            hint = "compare them with the standard, and name them as `geprüft = …` in a `normwerte` block above"
            span = first.given.fence.opening if first else self.factors.unconfirmed[keys[0]]
            self.log.warn("unconfirmed", message, span, hint, len(keys))
            self.place_warnings(first or self.calculation.items[-1])

    def run(self, text: Span, chain: tuple[str, ...]) -> None:
        self.calculation.sources.append(text.source)
        if sum(len(source.text) for source in self.calculation.sources) > limits.CASE_CHARACTERS:
            hint = f"with all it includes, a case has at most {limits.CASE_CHARACTERS // 10**6} million characters"
            self.log.error("the case is too long", text.part(0, 0), hint)
            raise TooMuchWork
        for part in split_document(text, self.log, lambda word: keyword(word) in NAMES):
            try:
                with self.log.catching():
                    if isinstance(part, Fence):
                        self.fence(part, chain)
                    else:
                        self.add(read_prose(part, self.scope, self.log))
            except TooMuchWork:
                if len(chain) == 1 and self.log.work.done > limits.WORK:
                    span = part.opening if isinstance(part, Fence) else part.stripped()
                    self.log.error("the case is too much work from here on", span, "divide it into several cases")
                raise

    def fence(self, fence: Fence, chain: tuple[str, ...]) -> None:
        try:
            block = find_block(fence.kind)
            if block in (CALC, INCLUDE) and fence.name.text:
                self.log.error(f"`{fence.kind.text}` takes no name", fence.name, "begin its content on the next line")
            if block is INCLUDE:
                self.include(fence, chain)
                return
            if block and block is not CALC and fence.name.text and not is_name(fence.name.text):
                raise CaseError(f"`{fence.name.text}` cannot name a block", fence.name, "use one word, such as `P_1`")
        except (CaseError, AlreadyReported):
            self.scope.incomplete = True
            raise
        if block is None:
            self.listing(fence)
        elif block is CALC:
            rows: list[Row | None] = []
            for line in split_lines(fence.body):
                rows += self.factors.needed_by(line, self.norms)
                rows.append(run_line(line, self.scope, self.log))
            self.add(Lines([row for row in rows if row], fence.opening))
        else:
            self.solve(block, fence)

    def listing(self, fence: Fence) -> None:
        if not fence.kind.text and any(
            line.defines or line.code.text.startswith("nachweis ") for line in split_lines(fence.body)
        ):
            hint = "write ```calc to calculate it, or ```text for a listing"
            self.log.warn(
                "only_listed", "this block has no language and is only listed, not calculated", fence.opening, hint
            )
        self.add(Listing(fence.body))

    def solve(self, block: Block, fence: Fence) -> None:
        name, solved = canonical(fence.name.text), None
        try:
            solved = solve(block, name, fence, Context(self.files, self.norms, self.scope.snapshot()), self.log)
            self.add(solved.sheet)
            if isinstance(solved.handover, Schedule):
                self.add(solved.handover.governing)
            if isinstance(solved.handover, Statements):
                self.said.append(solved.handover)
            if isinstance(solved.handover, Norms):
                self.norms = solved.handover
                solved.sheet.parts["changed"] = list(self.factors.renewed(self.norms, fence.opening))
        finally:
            if name:
                self.scope.blocks[name] = solved

    def include(self, fence: Fence, chain: tuple[str, ...]) -> None:
        given = read_block(INCLUDE, fence, self.scope, self.files, self.log)
        span = given.span("datei")
        name = self.files.locate(given.words["datei"], span)
        if name in chain:
            raise CaseError(f"`{name}` includes itself", span, "the chain is " + " → ".join((*chain, name)))
        if len(chain) > limits.INCLUDE_DEPTH or len(self.calculation.sources) > limits.INCLUDES:
            hint = f"at most {limits.INCLUDES} in all, nested {limits.INCLUDE_DEPTH} deep"
            raise CaseError("too many included files", span, hint)
        # A part may be a case of its own; the report takes the front matter of the main file only.
        _, body = split_front_matter(self.files.source(name, span), self.log)
        self.run(body, (*chain, name))
