/* SHA-1 and SHA-256 from the SDK's C. Its `crypt` module would also link four more digests and the ciphers. */
#include "fips180.h"
#include "xsmc.h"

void xs_pw_sha1(xsMachine *the) {
  struct sha1 state;
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(0), &bytes, &length);
  sha1_create(&state);
  sha1_update(&state, bytes, length);
  sha1_fin(&state, xsmcSetArrayBuffer(xsResult, NULL, SHA1_DGSTSIZE));
}

/* The state is an ArrayBuffer, which TypeScript keeps and passes back. */
void xs_pw_sha256_begin(xsMachine *the) { sha256_create(xsmcSetArrayBuffer(xsResult, NULL, sizeof(struct sha256))); }

void xs_pw_sha256_update(xsMachine *the) {
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(1), &bytes, &length);
  sha256_update(xsmcToArrayBuffer(xsArg(0)), bytes, length);
}

void xs_pw_sha256_end(xsMachine *the) {
  /* This may move the state, so it comes first. */
  uint8_t *digest = xsmcSetArrayBuffer(xsResult, NULL, SHA256_DGSTSIZE);
  sha256_fin(xsmcToArrayBuffer(xsArg(0)), digest);
}
