"""The check of a family of surfaces. With the kernel, these modules are all of check.py.

They use only the standard library, and trust nothing that was guessed. Read them in this order:
`log_identities`, `current_graphs`, `links`, `theorems`.
"""
