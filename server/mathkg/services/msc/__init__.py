"""The MSC tools: outlines, exports, migration between versions, and suggested classes."""
