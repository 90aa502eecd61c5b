"""Small Unicode files that are read whole. Data files go through ``readers/text.py``."""


def decoded(content: bytes, errors: str = "strict") -> str:
    """UTF-16 by its byte-order mark, else UTF-8 with or without one."""
    return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig", errors)
