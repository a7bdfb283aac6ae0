"""The server's routes, a module for each job of the form. A request carries all it needs: the server keeps nothing."""
