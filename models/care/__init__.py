"""The farm's products, each block's choices for its plan, and repeating care."""
