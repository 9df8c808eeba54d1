#include "generator/support/json_put.h"

void put_null(json_t *object, const char *key)
{
    json_object_set_new(object, key, json_null());
}

void put_number(json_t *object, const char *key, double number)
{
    json_object_set_new(object, key, json_number_or_null(number));
}

void put_count(json_t *object, const char *key, size_t count)
{
    json_object_set_new(object, key, json_integer((json_int_t)count));
}

void put_text(json_t *object, const char *key, const char *text)
{
    json_object_set_new(object, key, json_text_or_null(text));
}

void put_flag(json_t *object, const char *key, bool flag)
{
    json_object_set_new(object, key, json_boolean(flag));
}

void put_numbers(json_t *object, const char *key, const double *numbers, size_t count)
{
    json_t *array = put_array(object, key);
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(array, json_number_or_null(numbers[i]));
    }
}

void put_counts(json_t *object, const char *key, const size_t *counts, size_t count)
{
    json_t *array = put_array(object, key);
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(array, json_integer((json_int_t)counts[i]));
    }
}

void put_texts(json_t *object, const char *key, Texts texts)
{
    json_t *array = put_array(object, key);
    for (size_t i = 0; i < texts.count; i++) {
        json_array_append_new(array, json_text_or_null(texts.items[i]));
    }
}

json_t *put_object(json_t *object, const char *key)
{
    json_object_set_new(object, key, json_object());
    return json_object_get(object, key);
}

json_t *put_array(json_t *object, const char *key)
{
    json_object_set_new(object, key, json_array());
    return json_object_get(object, key);
}

json_t *append_object(json_t *array)
{
    json_array_append_new(array, json_object());
    return json_array_get(array, json_array_size(array) - 1);
}

json_t *put_object_if(json_t *object, const char *key, bool is_given)
{
    put_null(object, key);
    return is_given ? put_object(object, key) : NULL;
}
