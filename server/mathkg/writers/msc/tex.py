"""The TeX master, with a preamble for plain TeX."""

import re

from mathkg.model.msc.classes import MscClass, is_top
from mathkg.model.msc.tex import master_code, to_master
from mathkg.writers.msc.edition import Edition

_MACROS = r"""\def\MajorSub#1\SubText{\bigbreak\noindent\hangindent4em\hbox to4em{\bf#1\hss}\ignorespaces}
\def\SecndLvl#1\SubText{\medbreak\noindent\hangindent4em\hbox to4em{\sl#1\hss}\ignorespaces}
\def\ThirdLvl#1\SubText{\par\noindent\hangindent4em\hbox to4em{#1\hss}\ignorespaces}
\def\SeeAlso#1{[#1]} \def\SeeMainly#1{[#1]} \def\SeeFor#1{[#1]}
\def\SbjNo{} \def\SubTitle#1{} \def\Char#1{{\tt\char#1}}
\def\({$} \def\){$} \def\{{\ifmmode\lbrace\else$\lbrace$\fi} \def\}{\ifmmode\rbrace\else$\rbrace$\fi}
\def\mathrm#1{{\rm#1}} \def\mathbb#1{{\bf#1}} \def\mathcal#1{{\cal#1}} \def\mbox{\hbox} \def\cprime{$'$} \def\gtr{>}
"""


def write(edition: Edition) -> bytes:
    heading = [f"% MSC{edition.version}", f"% {edition.credit}"]
    if edition.language:
        heading.append(f"% language: {edition.language}")
    return "\n".join([*heading, _MACROS, *map(_entry, edition.classes), "\\bye\n"]).encode()


def _entry(msc_class: MscClass) -> str:
    code, version = msc_class.code, msc_class.version
    level = "MajorSub" if is_top(code) else "SecndLvl" if code.endswith("xx") or code[2] == "-" else "ThirdLvl"
    text = re.sub(r" (?=\\See(?:Also|Mainly|For)\{)", "\n  ", to_master(msc_class.wording, version))
    title = f"\n  \\SubTitle{{{to_master(msc_class.title, version)}}}" if msc_class.title else ""
    return f"\\{level} {master_code(code)}\\SubText {text}{title}"
