"""What the zbMATH REST API serves."""

from mathkg.protocols.zbmath.entities.authors import AUTHOR
from mathkg.protocols.zbmath.entities.classification import CLASSIFICATION
from mathkg.protocols.zbmath.entities.documents import DOCUMENT
from mathkg.protocols.zbmath.entities.entity import Entity
from mathkg.protocols.zbmath.entities.serials import SERIAL
from mathkg.protocols.zbmath.entities.software import PROGRAM

ENTITIES: tuple[Entity, ...] = (DOCUMENT, AUTHOR, CLASSIFICATION, SERIAL, PROGRAM)
