"""Which words of a name without a comma are the family name."""

import re

from mathkg.model.names.words import has_vowel, is_dotted, is_initials, with_stops

_SHORT_FAMILIES = re.compile(
    "CAI|CAO|CHO|CHU|COX|CUI|DAI|DAS|FAN|FOX|GAO|GUO|HAN|ITO|JIA|JIN|KIM|LAM|LAU|LEE|LIM|LIN|LIU|LUO|MAO|ONO|PAN|QIN|QIU"
    "|RAO|REN|REY|ROY|SHI|SUN|TAN|TAO|WEI|XIA|XIE|XUE|YAN|YAO|YAU|YIN|ZHU|ZOU|WU|XU|YU|QI"
)
_CHINESE_FAMILIES = re.compile("[BDFGHLMNQSTWXYZ][AEIOU]|NG")
_PINYIN = re.compile(r"(?:(?:[zcs]h|[b-df-hj-np-tw-z])[aeiouü]{1,3}(?:ng?)?-?){1,2}", re.I)
_PATRONYMIC = re.compile(r".+(?:[ое]вич|ьич|[ое]вна|ична|[oe]vich|[oe]vna)", re.I)
_SLAVIC_FAMILY = re.compile(r".{3,}(?:[оеё]ва?|ский|ская|енко)", re.I)
_TRANSLITERATED_FAMILY = re.compile(r".{2,}(?:[oe]va?|ski[ij]?|sky|skaya|enko)", re.I)
_IDEOGRAPHS = re.compile(r"[\u3400-\u9fff\uf900-\ufaff々\uac00-\ud7a3]+")
_EAST_ASIAN_FAMILY = re.compile(
    "(欧阳|歐陽|司马|司馬|诸葛|諸葛|上官|司徒|夏侯|皇甫|令狐|慕容|东方"
    "|[王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马馬朱胡郭何林罗羅郑鄭梁谢謝宋唐许許韩韓冯馮邓鄧曹彭曾肖萧蕭董袁潘于蒋蔣"
    "蔡余杜叶葉程苏蘇魏吕呂丁任沈姚卢盧姜崔钟鍾谭譚陆陸汪范廖贾賈夏韦付傅方邹鄒孟熊秦邱丘江尹薛闫阎段雷侯龙龍史陶黎贺賀"
    "顾顧毛郝龚邵万萬钱錢严嚴覃戴莫孔汤湯华華葛洪施柯俞章鲁倪庄莊温莫聂齐乔翟殷颜]"
    "|(?:高|田|金|石|白)(?![木橋野田中村辺子川井原山])|[김이박최정강조윤장임한오서신권황안송류홍])(.{1,2})"
)


def family_and_given(words: list[str]) -> tuple[list[str], list[str]]:
    """The words of the family name, and those of the given names."""
    if len(words) < 2:
        return words, []
    if all(map(is_east_asian, words)):
        return words[:1], words[1:]
    if (end := start_of_initials(words)) and not _ends_in_short_family(words):
        return words[:end], [with_stops(word) for word in words[end:]]
    if capitals := _family_in_capitals(words):
        return capitals
    if _is_russian_order(words):
        return words[:1], words[1:]
    # BibTeX's rule: the family name begins at the first word in lower case, or else is the last word.
    start = next((index for index, word in enumerate(words) if word[:1].islower()), len(words) - 1)
    return words[start:], words[:start]


def start_of_initials(words: list[str]) -> int | None:
    """Where the initials begin in ``Hardy G. H.`` or ``Hardy GH``. None for a name of another form."""
    end = len(words)
    while end > 1 and is_initials(words[end - 1]):
        end -= 1
    has_others = any(is_dotted(word) or len(word) == 1 for word in words[:end] if word[:1].isupper())
    is_bare = end == 1 and words[0].isupper() and not has_vowel(words[0])
    return None if end == len(words) or has_others or is_bare else end


def is_east_asian(text: str) -> bool:
    return bool(_IDEOGRAPHS.fullmatch(text))


def east_asian_parts(text: str) -> tuple[str, str] | None:
    """The family and given name in a Chinese or Korean name without a space, if the family name is a common one."""
    found = _EAST_ASIAN_FAMILY.fullmatch(text) if is_east_asian(text) else None
    return (found[1], found[2]) if found else None


def _ends_in_short_family(words: list[str]) -> bool:
    """``Wei LI`` and ``JOHN DOE``, but not ``Smith MA``."""
    *others, last = words
    if _SHORT_FAMILIES.fullmatch(last) or (_CHINESE_FAMILIES.fullmatch(last) and all(map(_PINYIN.fullmatch, others))):
        return True
    return len(last) == 3 and last.isalpha() and has_vowel(last) and all(map(str.isupper, others))


def _family_in_capitals(words: list[str]) -> tuple[list[str], list[str]] | None:
    """``Jean DUPONT`` and ``LE GALL Jean``."""
    marked = [word.isupper() and not is_dotted(word) and len(word) > 1 for word in words]
    if all(word.isupper() for word in words) or marked[0] == marked[-1]:
        return None
    if marked[-1]:
        start = next(index for index, word in enumerate(words) if marked[index] or word[:1].islower())
        return words[start:], words[:start]
    family, given = words[: (end := marked.index(False))], words[end:]
    is_chinese = _CHINESE_FAMILIES.fullmatch(words[0]) and all(map(_PINYIN.fullmatch, given))
    is_name = is_chinese or _SHORT_FAMILIES.fullmatch(words[0]) or not all(map(is_initials, family))
    return (family, given) if is_name else None


def _is_russian_order(words: list[str]) -> bool:
    """``Иванов Пётр Львович`` and ``Иванов Пётр``."""
    if len(words) == 2:
        return bool(_SLAVIC_FAMILY.fullmatch(words[0]) and not _SLAVIC_FAMILY.fullmatch(words[1]))
    if len(words) != 3 or not _PATRONYMIC.fullmatch(words[2]) or _PATRONYMIC.fullmatch(words[1]):
        return False
    return not any(map(is_dotted, words)) and bool(not words[2].isascii() or _TRANSLITERATED_FAMILY.fullmatch(words[0]))
