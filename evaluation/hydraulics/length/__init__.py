"""The longest lateral that keeps flow variation within a limit."""
