"""The MCP and shear panel: to the long term, and to the hub's height."""
