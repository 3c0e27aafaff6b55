#include "source/unicode.hpp"

#ifndef __EMSCRIPTEN__

#include <utf8proc.h>

#include <bit>
#include <cstdlib>
#include <memory>
#include <new>

namespace treeweigh::unicode {

Category category(char32_t code) {
    const utf8proc_category_t kind = utf8proc_category(static_cast<utf8proc_int32_t>(code));
    switch (kind) {
    case UTF8PROC_CATEGORY_MN: return Category::accent;
    case UTF8PROC_CATEGORY_ZS: return Category::space;
    case UTF8PROC_CATEGORY_CF: return Category::format;
    default: break;
    }
    return kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_NO ? Category::word
                                                                        : Category::other;
}

int width(char32_t code) { return utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)); }

std::string normalized(std::string_view text, Form form) {
    const int options = (form == Form::nfd ? UTF8PROC_DECOMPOSE : UTF8PROC_COMPOSE) |
                        (form == Form::nfkc ? UTF8PROC_COMPAT : 0);
    utf8proc_uint8_t* mapped = nullptr;
    const auto length = utf8proc_map(std::bit_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &mapped,
                                     static_cast<utf8proc_option_t>(options));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
    if (length < 0) {
        throw std::bad_alloc();
    }
    return {mapped, mapped + length};
}

} // namespace treeweigh::unicode

#endif
