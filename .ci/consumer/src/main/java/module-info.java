module example {
    requires org.vornet.model;
}
