/* Smart pointers to the library's objects, for C++11. */

#ifndef HB_CPLUSPLUS_HH
#define HB_CPLUSPLUS_HH

#include "hb.h"

#ifdef __cplusplus

#include <functional>
#include <utility>

namespace hb {

/* The functions that every kind of object has. */
template <typename T> struct vtable;

#define AKSARA_KIND(kind, empty) \
    template <> struct vtable<hb_##kind##_t> { \
        typedef hb_##kind##_t T; \
        static T *get_empty() { return empty; } \
        static T *reference(T *object) { return hb_##kind##_reference(object); } \
        static void destroy(T *object) { hb_##kind##_destroy(object); } \
        static hb_bool_t set_user_data(T *object, hb_user_data_key_t *key, void *data, \
                                       hb_destroy_func_t release, hb_bool_t replace) { \
            return hb_##kind##_set_user_data(object, key, data, release, replace); \
        } \
        static void *get_user_data(const T *object, hb_user_data_key_t *key) { \
            return hb_##kind##_get_user_data(object, key); \
        } \
    }

AKSARA_KIND(blob, hb_blob_get_empty());
AKSARA_KIND(buffer, hb_buffer_get_empty());
AKSARA_KIND(draw_funcs, hb_draw_funcs_get_empty());
AKSARA_KIND(face, hb_face_get_empty());
AKSARA_KIND(font, hb_font_get_empty());
AKSARA_KIND(font_funcs, hb_font_funcs_get_empty());
AKSARA_KIND(map, hb_map_get_empty());
AKSARA_KIND(paint_funcs, hb_paint_funcs_get_empty());
AKSARA_KIND(set, hb_set_get_empty());
AKSARA_KIND(shape_plan, hb_shape_plan_get_empty());
AKSARA_KIND(unicode_funcs, hb_unicode_funcs_get_empty());

/* What the two kinds of pointer share: one reference, which is given up on destruction. */
template <typename T> class owner {
  public:
    typedef T element_type;

    T *get() const { return object; }
    operator T *() const { return object; }
    T &operator*() const { return *object; }
    T *operator->() const { return object; }
    explicit operator bool() const { return object != nullptr; }

  protected:
    explicit owner(T *adopted) : object(adopted) {}
    ~owner() { vtable<T>::destroy(object); }

    T *object;
};

template <typename T> class shared_ptr : public owner<T> {
  public:
    explicit shared_ptr(T *adopted = nullptr) : owner<T>(adopted) {}
    shared_ptr(const shared_ptr &other) : owner<T>(vtable<T>::reference(other.object)) {}
    shared_ptr(shared_ptr &&other) noexcept : owner<T>(nullptr) { swap(other); }
    shared_ptr &operator=(shared_ptr other) noexcept { return swap(other), *this; }

    void swap(shared_ptr &other) noexcept { std::swap(this->object, other.object); }
    friend void swap(shared_ptr &first, shared_ptr &second) noexcept { first.swap(second); }
    bool operator==(const shared_ptr &other) const { return this->object == other.object; }
    bool operator!=(const shared_ptr &other) const { return this->object != other.object; }

    static T *get_empty() { return vtable<T>::get_empty(); }
    T *reference() { return vtable<T>::reference(this->object); }
    void destroy() { vtable<T>::destroy(this->object); }
    void set_user_data(hb_user_data_key_t *key, void *data, hb_destroy_func_t release, hb_bool_t replace) {
        vtable<T>::set_user_data(this->object, key, data, release, replace);
    }
    void *get_user_data(hb_user_data_key_t *key) { return vtable<T>::get_user_data(this->object, key); }
};

template <typename T> class unique_ptr : public owner<T> {
  public:
    explicit unique_ptr(T *adopted = nullptr) : owner<T>(adopted) {}
    unique_ptr(unique_ptr &&other) noexcept : owner<T>(other.release()) {}
    unique_ptr &operator=(unique_ptr other) noexcept { return swap(other), *this; }

    void swap(unique_ptr &other) noexcept { std::swap(this->object, other.object); }
    friend void swap(unique_ptr &first, unique_ptr &second) noexcept { first.swap(second); }

    T *release() {
        T *released = this->object;
        this->object = nullptr;
        return released;
    }
};

} // namespace hb

namespace std {

template <typename T> struct hash<hb::shared_ptr<T>> {
    size_t operator()(const hb::shared_ptr<T> &pointer) const noexcept { return hash<T *>()(pointer.get()); }
};

template <typename T> struct hash<hb::unique_ptr<T>> {
    size_t operator()(const hb::unique_ptr<T> &pointer) const noexcept { return hash<T *>()(pointer.get()); }
};

} // namespace std

#endif
#endif

#if defined(__cplusplus) && defined(HB_SUBSET_H) && !defined(AKSARA_SUBSET_KINDS)
#define AKSARA_SUBSET_KINDS

namespace hb {
AKSARA_KIND(subset_input, nullptr);
AKSARA_KIND(subset_plan, nullptr);
} // namespace hb

#endif
