// program FONT: uses the usual headers as a program that is written for HarfBuzz does.

struct hb_font_t;

#include <hb-aat.h>
#include <hb-ft.h>
#include <hb-ot.h>
#include <hb-subset.h>
#include <hb.h>

#include <hb-cplusplus.hh>

#include <cstdio>
#include <unordered_set>

#if !HB_VERSION_ATLEAST(14, 0, 0)
#error "the headers are another HarfBuzz's"
#endif

int main(int count, char **arguments) {
    hb::shared_ptr<hb_face_t> face(hb_face_create_from_file_or_fail(arguments[count - 1], 0));
    std::unordered_set<hb::shared_ptr<hb_face_t>> faces = {face, face};
    hb::unique_ptr<hb_subset_input_t> input(hb_subset_input_create_or_fail());
    hb_set_add(hb_subset_input_unicode_set(input), 'A');
    hb::unique_ptr<hb_face_t> subset(hb_subset_or_fail(face, input));
    std::printf("%s %zu %u %u\n", hb_version_string(), faces.size(), hb_face_get_upem(subset), hb_face_get_glyph_count(subset));
}
