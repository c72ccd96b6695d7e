#include <ges/base.h>

const char *ges_version(void)
{
    return GES_PROJECT_VERSION;
}
