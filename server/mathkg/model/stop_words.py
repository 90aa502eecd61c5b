"""Stop words: the articles, prepositions and other small words that say nothing of a text's subject."""

from mathkg.model.folding import words

_BY_LANGUAGE = {
    "en": "a about above also an and as at be between but by etc for from in including into is it its none not of on "
    "or other over than that the their this to via which with within without",
    "de": "das der des die für in und von",
    "es": "de del en la",
    "fr": "de des du en et la le les sur",
    "it": "ad al alla alle altri con da dei del dell della delle degli di ecc ed gli il in la le lo ma nei nel nella "
    "nelle non per su sui sulle un una uno",
    "ru": "без во для до других другие из или их на но не об от по при со",
}


def stop_words(*languages: str) -> frozenset[str]:
    """Those of the given languages, folded."""
    return frozenset(word for language in languages for word in words(_BY_LANGUAGE.get(language, "")))
