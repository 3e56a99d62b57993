// The ceremony's own addon, so that those who only pay never compile it.
#include <node_api.h>

#include <memory>

#include "operations.hpp"

namespace {

using namespace sotto;
using namespace sotto::ceremony;

// A request on its way through Node's thread pool.
class Pending {
 public:
  // call(name, threads, abortFlag, input0, input1, input2) → a promise of bytes, or of a failure's text.
  static napi_value call(napi_env env, napi_callback_info info) {
    auto pending = std::make_unique<Pending>();
    napi_value promise;
    if (pending->parse(env, info) && pending->queue(env, &promise)) return pending.release(), promise;
    napi_throw_type_error(env, nullptr, "The ceremony's addon was called with the wrong arguments.");
    return nullptr;
  }

 private:
  static constexpr size_t LISTS = 1 + Request::INPUTS;

  bool parse(napi_env env, napi_callback_info info) {
    napi_value given[2 + LISTS];
    size_t count = 2 + LISTS;
    char name[32];
    if (napi_get_cb_info(env, info, &count, given, nullptr, nullptr) ||
        napi_get_value_string_utf8(env, given[0], name, sizeof name, nullptr) ||
        napi_get_value_uint32(env, given[1], &request_.crew.threads))
      return false;
    Bytes lists[LISTS];
    for (size_t i = 0; i < LISTS; i++) {
      napi_typedarray_type type;
      void* start;
      if (napi_get_typedarray_info(env, given[2 + i], &type, &lists[i].size, &start, nullptr, nullptr) ||
          type != napi_uint8_array || napi_create_reference(env, given[2 + i], 1, &held_[i]))
        return false;
      lists[i].data = static_cast<const u8*>(start);
      if (i) request_.input[i - 1] = lists[i];
    }
    request_.crew.abortFlag = lists[0].data;
    operation_ = findOperation(name);
    return operation_ && request_.crew.threads && lists[0].size;
  }

  bool queue(napi_env env, napi_value* promise) {
    napi_value label;
    return !napi_create_string_utf8(env, "sotto:ceremony", NAPI_AUTO_LENGTH, &label) &&
           !napi_create_promise(env, &deferred_, promise) &&
           !napi_create_async_work(env, nullptr, label, run, settle, this, &work_) &&
           !napi_queue_async_work(env, work_);
  }

  static void run(napi_env, void* erased) {
    Pending& self = *static_cast<Pending*>(erased);
    try {
      const Failure failure = self.operation_(self.request_);
      // An aborted operation leaves parts of its answer unset.
      self.failure_ = self.request_.crew.aborted() ? ABORTED : failure;
    } catch (const std::bad_alloc&) {
      self.failure_ = NO_MEMORY;
    }
    wipeStack();
  }

  static void settle(napi_env env, napi_status, void* erased) {
    const std::unique_ptr<Pending> self(static_cast<Pending*>(erased));
    const Buffer<u8>& output = self->request_.output;
    const void* bytes = output.size() ? static_cast<const void*>(output.data()) : "";
    napi_value answer;
    if (!self->failure_ && napi_create_buffer_copy(env, output.size(), bytes, nullptr, &answer))
      self->failure_ = NO_MEMORY;
    if (!self->failure_ || !napi_create_string_utf8(env, self->failure_, NAPI_AUTO_LENGTH, &answer))
      napi_resolve_deferred(env, self->deferred_, answer);
    for (napi_ref list : self->held_) napi_delete_reference(env, list);
    napi_delete_async_work(env, self->work_);
  }

  static constexpr Failure NO_MEMORY =
      "PROVER_OUT_OF_MEMORY The ceremony could not get the memory that this circuit needs.";
  Request request_;
  Operation operation_ = nullptr;
  Failure failure_ = ABORTED;
  // Keeps the lists from the garbage collector while other threads read them.
  napi_ref held_[LISTS] = {};
  napi_deferred deferred_ = nullptr;
  napi_async_work work_ = nullptr;
};

}  // namespace

NAPI_MODULE_INIT() {
  const napi_property_descriptor call{"call", nullptr, Pending::call};
  return napi_define_properties(env, exports, 1, &call) ? nullptr : exports;
}
