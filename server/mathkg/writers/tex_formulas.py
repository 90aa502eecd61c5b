"""Which formulas may be written as live TeX: those made of the mathematical commands of LaTeX, amsmath and amssymb.

A title comes from outside, and whoever cites it runs it. So this is a list of what is allowed, and holds nothing that
reads, writes, defines or loops.
"""

import re
import unicodedata
from functools import cache
from itertools import accumulate

_LETTERS = """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa lambda mu nu xi pi varpi rho
    varrho sigma varsigma tau upsilon phi varphi chi psi omega digamma Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi
    Psi Omega varGamma varDelta varTheta varLambda varXi varPi varSigma varUpsilon varPhi varPsi varOmega aleph beth
    gimel daleth ell hbar hslash imath jmath wp Re Im mho eth Bbbk partial nabla
"""
_SYMBOLS = """
    infty prime backprime emptyset varnothing forall exists nexists neg lnot top bot angle measuredangle sphericalangle
    surd flat natural sharp clubsuit diamondsuit heartsuit spadesuit triangle triangledown square blacksquare Box
    Diamond lozenge blacklozenge bigstar complement checkmark backslash dots ldots cdots vdots ddots dotsb dotsc dotsi
    dotsm dotso colon S P dag ddag
    pm mp times div cdot ast star circ bullet cap cup sqcap sqcup uplus vee wedge lor land setminus smallsetminus wr
    diamond oplus ominus otimes oslash odot bigcirc dagger ddagger amalg ltimes rtimes leftthreetimes rightthreetimes
    boxplus boxminus boxtimes boxdot circledast circledcirc circleddash dotplus barwedge veebar curlyvee curlywedge Cap
    Cup intercal centerdot divideontimes triangleleft triangleright bigtriangleup bigtriangledown lhd rhd unlhd unrhd
    sum prod coprod int iint iiint iiiint idotsint oint smallint bigcap bigcup bigsqcup bigvee bigwedge bigodot
    bigoplus bigotimes biguplus
    le leq ge geq ne neq leqq geqq leqslant geqslant eqslantless eqslantgtr ll gg lll ggg lesssim gtrsim lessapprox
    gtrapprox lessgtr gtrless lessdot gtrdot lneq gneq lneqq gneqq nless ngtr nleq ngeq nleqslant ngeqslant prec succ
    preceq succeq preccurlyeq succcurlyeq precsim succsim nprec nsucc npreceq nsucceq sim simeq backsim nsim approx
    approxeq thicksim thickapprox cong ncong equiv asymp doteq triangleq circeq propto varpropto subset supset subseteq
    supseteq subseteqq supseteqq subsetneq supsetneq subsetneqq supsetneqq varsubsetneq nsubseteq nsupseteq Subset
    Supset sqsubset sqsupset sqsubseteq sqsupseteq in ni owns notin not vdash dashv models vDash Vdash Vvdash nvdash
    nvDash nVdash perp mid nmid shortmid parallel nparallel smile frown smallsmile smallfrown bowtie Join pitchfork
    vartriangle vartriangleleft vartriangleright trianglelefteq trianglerighteq therefore because
    to gets mapsto longmapsto leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow longleftarrow
    longrightarrow longleftrightarrow Longleftarrow Longrightarrow Longleftrightarrow iff implies impliedby uparrow
    downarrow updownarrow Uparrow Downarrow Updownarrow nearrow searrow swarrow nwarrow hookleftarrow hookrightarrow
    leftharpoonup leftharpoondown rightharpoonup rightharpoondown rightleftharpoons leftrightharpoons upharpoonright
    upharpoonleft restriction twoheadrightarrow twoheadleftarrow rightarrowtail leftarrowtail rightrightarrows
    leftleftarrows rightleftarrows leftrightarrows looparrowright looparrowleft curvearrowright curvearrowleft
    circlearrowright circlearrowleft rightsquigarrow leftrightsquigarrow leadsto multimap dashrightarrow dashleftarrow
    nrightarrow nleftarrow nRightarrow nLeftarrow nleftrightarrow nLeftrightarrow
    langle rangle lbrace rbrace lbrack rbrack lceil rceil lfloor rfloor vert Vert lvert rvert lVert rVert ulcorner
    urcorner llcorner lrcorner
"""
_OPERATORS = """
    arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf injlim ker lg lim liminf limsup ln log
    max min Pr projlim sec sin sinh sup tan tanh varinjlim varprojlim varliminf varlimsup mod bmod pmod pod operatorname
"""
_LAYOUT = """
    frac dfrac tfrac cfrac binom dbinom tbinom over atop choose sqrt root of sp sb limits nolimits substack stackrel
    overset underset sideset xrightarrow xleftarrow left middle right big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr
    biggr Biggr bigm Bigm hat check breve acute grave tilde bar vec dot ddot dddot mathring widehat widetilde overline
    underline overbrace underbrace overrightarrow overleftarrow overleftrightarrow boxed
    mathbb mathbf mathcal mathfrak mathit mathnormal mathrm mathscr mathsf mathtt boldsymbol pmb Bbb bold frak rm bf it
    sf tt cal text textrm textbf textit textsf texttt textsc textup textnormal emph mbox hbox ensuremath
    mathop mathbin mathrel mathord mathopen mathclose mathpunct displaystyle textstyle scriptstyle scriptscriptstyle
    quad qquad enspace thinspace negthinspace kern mkern hspace phantom hphantom vphantom smash mathstrut
"""
_COMMANDS = frozenset(f"{_LETTERS} {_SYMBOLS} {_OPERATORS} {_LAYOUT}".split()) | frozenset("{}|,;:!> &%#_$/-\\'`\"^~=.")
_OTHER_NAMES = {
    "Cal": r"\mathcal", "scr": r"\mathscr", "germ": r"\mathfrak", "goth": r"\mathfrak", "roman": r"\mathrm",
    "ssf": r"\mathsf", "bm": r"\boldsymbol", "mathbbm": r"\mathbb", "mathds": r"\mathbb", "lt": "<", "gt": ">",
}  # fmt: skip
_ENVIRONMENT = re.compile(
    r"\\begin\{((?:[pbBvV]|small)?matrix|cases|array|aligned|gathered)\}((?:(?!\\begin).)*?)\\end\{\1\}"
)
_COMMAND = re.compile(r"\\([a-zA-Z]+|.?)")
_NOT_MATHEMATICS = re.compile(r"\^\^|@\w*\s*[{(]|[\x00-\x1f\x7f-\x9f]")
_LACKS_ARGUMENT = re.compile(r"(?:\\(?:math(?!strut)|text(?!style))[a-z]*|(?<!\\)[_^])\s*(?:\}|$)")


def live_formula(tex: str) -> str | None:
    """The formula as LaTeX may run it from a BibTeX value, or None if it has to be written as text."""
    tex = _COMMAND.sub(lambda found: _OTHER_NAMES.get(found[1], found[0]), tex)
    if not _is_balanced(tex):  # BibTeX counts escaped braces too.
        tex = re.sub(r"\\.", lambda sign: {r"\{": r"\lbrace ", r"\}": r"\rbrace "}.get(sign[0], sign[0]), tex)
    plain = _ENVIRONMENT.sub(lambda found: "{" + re.sub(r"(?<!\\)&", " ", found[2]) + "}", tex)
    commands, signs = _COMMAND.findall(plain), _COMMAND.sub(" ", plain)
    if not _COMMANDS.issuperset(commands) or _NOT_MATHEMATICS.search(tex) or re.search("[%#&]", signs):
        return None
    is_paired = commands.count("left") == commands.count("right") and signs.count("$") % 2 == 0
    if not (is_paired and _is_balanced(tex) and _is_balanced(signs)) or _LACKS_ARGUMENT.search(tex):
        return None
    return re.sub(r"[^\x00-\x7f]", lambda found: _in_formula(found[0]), tex)


def symbol_command(character: str) -> str | None:
    """The mathematics that prints a character, such as ``\\leq``."""
    if styled := re.fullmatch(r"DOUBLE-STRUCK CAPITAL ([A-Z])", unicodedata.name(character, "")):
        return rf"\mathbb{{{styled[1]}}}"
    return _symbols().get(character)


def _in_formula(character: str) -> str:
    command = symbol_command(character)
    return rf"\ensuremath{{{command}}}" if command else rf"{{\mbox{{{character}}}}}"


def _is_balanced(tex: str) -> bool:
    depths = [0, *accumulate((sign == "{") - (sign == "}") for sign in tex)]
    return min(depths) == depths[-1] == 0


@cache
def _symbols() -> dict[str, str]:
    from pylatexenc.latexencode import get_builtin_uni2latex_dict  # slow to import

    known = {rf"\ensuremath{{\{name}}}": "\\" + name for name in f"{_LETTERS} {_SYMBOLS}".split() if name != "not"}
    found = {chr(code): known[tex] for code, tex in get_builtin_uni2latex_dict().items() if tex in known}
    return found | {
        "\u2212": "-", "\u00d7": r"\times", "\u00b1": r"\pm", "\u00b7": r"\cdot", "\u2192": r"\to", "\u2032": "{}'",
        "\u02b9": "{}'", "\u02ba": "{}''",
    }  # fmt: skip
