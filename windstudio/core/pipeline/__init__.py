"""The stages: thin adapters from a project to the models, each cached by its inputs."""
