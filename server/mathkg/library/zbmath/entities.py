"""What the zbMATH REST API serves."""

from mathkg.library.zbmath.documents import DOCUMENT
from mathkg.library.zbmath.entity import Entity

ENTITIES: tuple[Entity, ...] = (DOCUMENT,)
