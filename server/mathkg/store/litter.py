"""Litter: the files that file managers, operating systems and Git leave in any folder. A store ignores them."""

_NAMES = frozenset(
    name.casefold()
    for names in (
        (".DS_Store", ".localized", "Icon\r", ".Trashes", ".Spotlight-V100", ".fseventsd", ".TemporaryItems"),
        (".DocumentRevisions-V100", ".VolumeIcon.icns", ".apdisk", ".metadata_never_index", ".AppleDouble", "__MACOSX"),
        ("Thumbs.db", "ehthumbs.db", "desktop.ini", "$RECYCLE.BIN", "System Volume Information"),
        ("lost+found", ".directory", ".Trash", "@eaDir", "#recycle"),
        (".gitkeep", ".keep", ".gitignore"),
    )
    for name in names
)
_PREFIXES = ("._", ".Trash-", ".com.apple.timemachine.", ".nfs", ".fuse_hidden", ".smbdelete")
"""The last three are what a file that was deleted while open is called on NFS, FUSE and SMB."""


def is_litter(path: str) -> bool:
    """Whether a name, or a relative path with slashes, is litter or lies in it."""
    return any(name.casefold() in _NAMES or name.startswith(_PREFIXES) for name in path.split("/"))
