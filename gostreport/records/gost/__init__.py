"""The Russian algorithms: the hash, and the checking of a signature. Nothing here handles a secret."""
