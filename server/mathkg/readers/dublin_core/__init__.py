"""Unqualified Dublin Core in its flavours."""
