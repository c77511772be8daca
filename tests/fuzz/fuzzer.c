/* libFuzzer's entry. FUZZ_FILE_NAME, such as “input.mps”, picks the reader. */
#include "exercise.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *file_name = g_getenv("FUZZ_FILE_NAME");
    exercise(file_name ? file_name : "input.opt", (const char *)bytes, length, 0.3);
    return 0;
}
