/* Just enough of WinRT's UISettings to tell Qt the desktop's colours. Without it Qt's `windows` platform aborts.
 *
 * Qt calls one method of the factory and one of the settings, and each is the first after IInspectable's six.
 */

#include <windows.h>

typedef struct { void **methods; } Object;
typedef struct { BYTE alpha, red, green, blue; } Colour;
enum { BACKGROUND, FOREGROUND };

static HRESULT WINAPI query(Object *self, REFIID interface_id, void **found) { *found = self; return S_OK; }
static ULONG WINAPI count_reference(Object *self) { return 1; }
static HRESULT WINAPI refuse(void) { return E_NOTIMPL; }
#define INSPECTABLE query, count_reference, count_reference, refuse, refuse, refuse

static HRESULT WINAPI colour_of(Object *self, int role, Colour *colour)
{
    static const Colour white = {255, 255, 255, 255}, black = {255, 0, 0, 0}, accent = {255, 0, 120, 215};
    *colour = role == BACKGROUND ? white : role == FOREGROUND ? black : accent;
    return S_OK;
}

static void *settings_methods[] = {INSPECTABLE, colour_of, refuse, refuse};
static Object settings = {settings_methods};

static HRESULT WINAPI activate(Object *self, Object **made) { *made = &settings; return S_OK; }

static void *factory_methods[] = {INSPECTABLE, activate};
static Object factory = {factory_methods};

__declspec(dllexport) HRESULT WINAPI DllGetActivationFactory(void *class_name, Object **found)
{
    *found = &factory;
    return S_OK;
}
