from tests.support.phone import new_phone, office, phone

__all__ = ["new_phone", "office", "phone"]
