"""What every route uses: access, errors, paging, field types and middleware."""
