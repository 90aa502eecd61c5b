"""The Mathematics Subject Classification as values: classes, their wording, and changes between versions."""
