import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.msc.mentions import Mention
from mathkg.model.msc.wording import Wording, parse_wording, pieces

FRAGMENTS = [*"()[]{}$\\;.,~ ", r"\(", r"\)", r"\{", r"\}", "For ", "for ", "see ", "See mainly ", " also ", "11A05"]
SOUP = st.lists(st.sampled_from([*FRAGMENTS, "Sections 70--86", " --03", "must also ", "knots"])).map("".join)
CODES = st.lists(st.from_regex(r"[0-9]{2}([A-Z]([0-9]{2}|xx)|-XX|-0[0-9])", fullmatch=True), min_size=1, unique=True)


def links(wording):
    return [f"{link.scope or link.kind}: {link.target.code}" for link in wording.links]


@pytest.mark.parametrize(
    ("remark", "expected"),
    [
        ("[See also 11A05, 12Bxx and 13-XX]", ["also: 11A05", "also: 12Bxx", "also: 13-XX"]),
        ("[see also 11A05 11A07, especially 11-04]", ["also: 11A05", "also: 11A07", "also: 11-04"]),
        ("[See mainly 11A05, but also 12Bxx]", ["mainly: 11A05", "also: 12Bxx"]),
        ("[See especially 11A05; see also 12Bxx]", ["mainly: 11A05", "also: 12Bxx"]),
        ("[For braids, see 20F36. For links, see also 57Kxx]", ["for braids: 20F36", "for links: 57Kxx"]),
        (r"\{For braids see~20F36; for links, see mainly 57Kxx\}", ["for braids: 20F36", "for links: 57Kxx"]),
        ("[For braids see 20Fxx, for links 57Kxx]", ["for braids: 20Fxx", "for links: 57Kxx"]),
        (r"\{For \([0,1)\), see 26A03", [r"for \([0,1)\): 26A03"]),
        ("[See also 20F36 for braids (plain)]", ["for braids (plain): 20F36"]),
        ("[See also 20F36 (for braids)]", ["for braids: 20F36"]),
        ("[For braids, see Section 20-04]", ["for braids: 20-04"]),
    ],
)
def test_cross_references_become_links(remark, expected):
    wording = parse_wording(f"Knots {remark}", "57M25")
    assert (wording.label, links(wording), wording.notes) == ("Knots", expected, ())


@pytest.mark.parametrize(
    ("remark", "kind", "mentions"),
    [
        ("(must also be given a number from section 01)", "must", [Mention("01-XX")]),
        ("(must also be given a number in this section)", "must", [Mention("57-XX")]),
        ("[Should also be in Sections 70-XX through 86-XX]", "should", [Mention("70-XX", "86-XX")]),
        ("(should also be in Sections 70--86)", "should", [Mention("70-XX", "86-XX")]),
        ("(do not use 65Fxx)", "not", [Mention("65Fxx")]),
        ("(unless in 13-XX or 16-XX)", "other", [Mention("13-XX"), Mention("16-XX")]),
        ("[See also the number --03 elsewhere]", "other", []),
    ],
)
def test_instructions_become_notes(remark, kind, mentions):
    wording = parse_wording(f"Knots {remark}, links", "57M25")
    assert (wording.label, wording.links) == ("Knots, links", ())
    assert [(note.kind, note.text, list(note.mentions)) for note in wording.notes] == [(kind, remark[1:-1], mentions)]


@pytest.mark.parametrize("label", ["Spaces (= [proper] ones)", r"$[11A05]$ and \((see\)", "Tests (for primes; fast)"])
def test_other_brackets_are_label_text(label):
    assert parse_wording(label, "57M25") == Wording(label)


def test_a_bracket_can_hold_label_text_and_a_link():
    wording = parse_wording("Knots (tame; for wild ones see 57M30)", "57M25")
    assert (wording.label, links(wording)) == ("Knots (tame)", ["for wild ones: 57M30"])


@given(st.one_of(SOUP, st.text()))
def test_any_text_has_a_label_and_its_pieces_lose_nothing(text):
    assert "".join(map(str, pieces(text))) == text
    assert bool(parse_wording(text, "57M25").label) == bool(text.strip())


@given(CODES, st.sampled_from(["[See also {}]", r"\{{For x, see {}\}}", "(not {})", "[See mainly {} for y"]))
def test_every_code_comes_out_once(codes, form):
    wording = parse_wording("Knots " + form.format(", ".join(codes)), "57M25")
    found = [link.target for link in wording.links] + [mention for note in wording.notes for mention in note.mentions]
    assert (wording.label, [mention.code for mention in found]) == ("Knots", codes)
