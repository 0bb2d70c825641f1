package asianmc.problem;

import asianmc.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells which types a model has, as {@code instanceof} would. Choosing a method asks that dozens of
 * times for each row. HotSpot before JDK 23 remembers one interface for each class, so each such
 * test is a slow search, and makes all threads write to one word.
 */
final class ModelTypes {
  private static final ClassValue<Class<?>[]> SUPERTYPES =
      new ClassValue<>() {
        @Override
        protected Class<?>[] computeValue(Class<?> type) {
          List<Class<?>> found = new ArrayList<>();
          addWithSupertypes(type, found);
          return found.toArray(new Class<?>[0]);
        }
      };

  /** For each model, its class and all that class extends or implements. */
  private final Class<?>[][] types;

  ModelTypes(List<Model> models) {
    types = new Class<?>[models.size()][];
    for (int k = 0; k < types.length; k++) {
      types[k] = SUPERTYPES.get(models.get(k).getClass());
    }
  }

  private static void addWithSupertypes(Class<?> type, List<Class<?>> found) {
    if (Model.class.isAssignableFrom(type) && !found.contains(type)) {
      found.add(type);
      for (Class<?> implemented : type.getInterfaces()) {
        addWithSupertypes(implemented, found);
      }
      if (type.getSuperclass() != null) {
        addWithSupertypes(type.getSuperclass(), found);
      }
    }
  }

  /** How many of the models have this type. */
  int count(Class<? extends Model> type) {
    int count = 0;
    for (Class<?>[] ofModel : types) {
      for (Class<?> own : ofModel) {
        count += own == type ? 1 : 0;
      }
    }
    return count;
  }
}
