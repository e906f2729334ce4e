import pytest
from support import block, error, good, messages, run, values, warnings


def test_rendered_like_a_compiler():
    assert error("γ_G = 1,35\nx = 2 * γ_g").render() == (
        "case.md:3:9: error: unknown name `γ_g`\n 3 | x = 2 * γ_g\n   |         ^^^\n   = hint: did you mean `γ_G`?"
    )


def test_all_independent_errors_and_none_that_follow():
    case = run("a = 1 m + 1 kN\nb = 2 * a\nc = (1 +\nd = c + b\ne = tan(3)\nnachweis d <= e")
    assert [entry.span.line for entry in messages(case, "error")] == [2, 4, 6]
    assert case.exit_status == 2


def test_a_failed_variant_does_not_fall_back_on_the_earlier_value():
    assert run("x = 1\nx = 1/0\ny = x").result["values"] == {}


def test_a_near_miss_of_a_block_name_is_an_error_and_other_fences_are_listings():
    assert "`calc`" in error(block("cacl", "x = 1") + block("calc", "y = x")).message
    assert values(block("python", "x = 1")) == {}
    assert "not calculated" in warnings(block("", "x = 1"))


def test_an_unclosed_fence():
    assert error("Text\n\n```calc\nx = 1\n").span.line == 3


def test_a_comment_hides_a_block():
    assert values("<!--\n" + block("calc", "x = 1") + "-->\n" + block("calc", "y = 2")) == {"y": 2}


def test_an_error_in_an_included_file_names_that_file():
    found = error(block("einfügen", 'datei = "teile/a.md"'), {"teile/a.md": "Text\n" + block("calc", "x = y")})
    assert (found.span.source.name, found.span.line) == ("teile/a.md", 3)


def test_an_include_sees_the_current_values_and_counts_paths_from_itself():
    part = block("einfuegen", 'datei = "teile/a.md"')
    files = {"teile/a.md": block("einfügen", 'datei = "b.md"'), "teile/b.md": block("calc", "y = 2 * x")}
    assert values(block("calc", "x = 1") + part + block("calc", "z = y\nx = 4") + part, files) == {
        "x": 4,
        "y": 8,
        "z": 2,
    }


@pytest.mark.parametrize(
    ("front", "message"),
    [
        ("datum: 31.02.2026", "not a date"),
        ("titl: A", "unknown key"),
        ("deckblatt: vielleicht", "cannot be"),
        ("logo: fehlt.png", "not found"),
    ],
)
def test_front_matter(front, message):
    found = error(f"---\nprojekt: P\n{front}\n---\n")
    assert message in found.message
    assert found.span.line == 3


def test_front_matter_is_text_as_typed():
    front = good("---\nTitel: Gründung: Achse #30\nprojektnummer: 007\nDatum: 2. März 2026\n---\n").calculation.front
    assert front.texts == {"titel": "Gründung: Achse #30", "projektnummer": "007"}
    assert front.date.isoformat() == "2026-03-02"
