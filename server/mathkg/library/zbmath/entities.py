"""What the zbMATH REST API serves."""

from mathkg.library.zbmath.authors import AUTHOR
from mathkg.library.zbmath.classification import CLASSIFICATION
from mathkg.library.zbmath.documents import DOCUMENT
from mathkg.library.zbmath.entity import Entity
from mathkg.library.zbmath.serials import SERIAL
from mathkg.library.zbmath.software import PROGRAM

ENTITIES: tuple[Entity, ...] = (DOCUMENT, AUTHOR, CLASSIFICATION, SERIAL, PROGRAM)
