"""Projects: their schema, files and edits, and running one."""
