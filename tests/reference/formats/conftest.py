import pytest

from rocover import InputError, load


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Load text or bytes from a file whose name gives nothing away."""
    path = tmp_path_factory.mktemp("formats") / "file"

    def read(content, **options):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(path, **options)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    """The message of the input error that a file raises, from the line number on."""

    def refusal(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        _, found, message = str(caught.value).partition("file:")
        assert found, "the message does not name the file"
        return message

    return refusal
