"""What the `windstudio` namespace and the commands are built on. No module here is public: import from `windstudio`."""
