"""The readers by name. The first one that recognises a file reads it."""

from mathkg.readers.format import Format
from mathkg.readers.zbmath import rest_answers

FORMATS: dict[str, Format] = {
    "zbmath-rest": rest_answers.FORMAT,
}
