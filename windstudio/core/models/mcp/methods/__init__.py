"""The MCP methods. Each is a function from the pairs and the prior to a transfer; `fitting.METHODS` lists them."""
