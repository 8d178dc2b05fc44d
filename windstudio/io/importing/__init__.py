"""Files of any kind: telling what each is, and adding it to a project."""
