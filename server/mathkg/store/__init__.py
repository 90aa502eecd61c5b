"""A store on disk: its immutable snapshots, their files, and the draft of the next one."""
