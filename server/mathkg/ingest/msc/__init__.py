"""The mappings between MSC versions, which are written whenever a version or a conversion table changes."""
